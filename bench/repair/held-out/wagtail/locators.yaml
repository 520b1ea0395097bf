# Copying a page
copy title: 'label==New title:' #= copying: #id_new_title
copy slug: 'css==.slug_field input' #= copying: #id_new_slug
copy parent: 'css==.page-chooser .chosen .title' #= copying: #id_new_parent_page-title

# Collections
add collection: 'css==.actionbutton a' #= collections: a[href="/admin/collections/add/"]
collection name: 'role==textbox[name="Name:"]' #= new-collection: #id_name
collection parent: 'xpath==//label[.="Parent:"]/..//select' #= new-collection: #id_parent
create collection: 'css==input[type="submit"][value="Create"]' #= new-collection: #w-editor-form [type=submit]
covers: 'link==Covers'
