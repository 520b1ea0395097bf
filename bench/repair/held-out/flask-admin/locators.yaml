# The dialog for a new author
dialog title: 'css==.modal-header > h3' #= new-author: .modal-title
dialog name: 'css==#fa_modal_window .controls input[name="name"]' #= new-author: #name
dialog save: 'css==.modal-body input[type="submit"]' #= new-author: .modal-footer [type=submit]
dialog close: 'xpath==//div[@class="modal-header"]/button[text()="×"]' #= new-author: .modal-header .close

# The list of books
sort by year: 'css==a[href="/admin/book/?sort=2"]' #= books: [title="Sort by Year"]
view book: 'xpath==//tr[normalize-space(td[3])="{title}"]//span[contains(@class, "icon-eye-open")]' #= books: tr:has(td:text-is("${title}")) [title="View Record"]
export: 'link==Export'
