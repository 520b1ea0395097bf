add index: 'css==#indexes a' #= structure: a[href="/book/add-index/"]
indexed columns: 'id==id_type' #= new-index: #id_indexed_columns
drop index: 'xpath==//tr[td[1]/text()="{index}"]//a[text()="Drop"]' #= structure: a[href$="drop-index/?name=${index}"]
rename button: 'css==form .btn-success' #= renaming: #content .form [type=submit]
rename note: 'class==help-block' #= renaming: .form-text
rename year: 'css==a[href$="rename=year"]'
