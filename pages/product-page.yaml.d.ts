// Written by `drivewright locators types`. Run it again after a change to product-page.yaml.
import 'drivewright';

// prettier-ignore
declare module 'drivewright' {
  interface LocatorFiles {
    "pages/product-page.yaml": {
      "order form": never;
      "price": never;
      "description": never;
      "availability": never;
      "quantity": never;
      "add button": never;
    };
  }
}
