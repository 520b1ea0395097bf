# name: "strategy==value". `npx drivewright locators check pages` checks this file.
order form: 'id==add-to-basket'
price: 'testid==price'
description: 'testid==description'
availability: 'testid==availability'
quantity: 'label==Quantity'
add button: 'role==button[name="Add to basket"]'
