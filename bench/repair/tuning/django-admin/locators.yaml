# The form that adds a user
user name: 'label==Username:' #= new-user: #id_username
user password: 'xpath==//label[text()="Password:"]/following-sibling::input' #= new-user: #id_password1
user password again: 'css==.form-row.field-password2 input' #= new-user: #id_password2
user name help: 'css==.field-username .help' #= new-user: .field-username .help-block:has-text("Required")
save user: 'css==#user_form .submit-row input[name="_continue"]' #= new-user: [name=_continue]

# The dashboard
change link: 'xpath==//tr[th/a="{name}"]//a[@class="changelink"]' #= home: //tr[td/a="${name}"]//a[contains(@class, "changelink")]
recent actions: 'css==#recent-actions-module h2' #= home: #recent-actions-module h4
groups: 'role==link[name="Groups"]' #= home: #content td > a[href="/admin/auth/group/"] || #jazzy-sidebar a[href="/admin/auth/group/"]

# The list of books
in stock filter: 'css==#changelist-filter a[href="?in_stock__exact=1"]'
