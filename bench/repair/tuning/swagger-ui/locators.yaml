title: 'css==.info h2.title' #= docs: .info .title
version: 'css==pre.version' #= docs: pre.version:has-text("1.4.0")
terms: 'css==.info a[href="/terms"]' #= docs: .info__tos a
licence: 'xpath==//div[@class="info"]/div[3]/a' #= docs: .info__license a
description: 'css==.description .markdown span p' #= docs: .description p
tag heading: 'css==h4#operations-tag-{tag}' #= docs: #operations-tag-${tag}
model: 'xpath==//span[@class="model-title__text" and text()="{model}"]' #= docs: #model-${model} .model-title
order summary: 'css==#operations-orders-placeOrder .opblock-summary-description'
