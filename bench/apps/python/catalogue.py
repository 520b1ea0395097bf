"""The books with which the applications are seeded."""

SHELVES = {
    "Jane Austen": [("Emma", 1815), ("Persuasion", 1817), ("Mansfield Park", 1814), ("Northanger Abbey", 1817)],
    "Charles Dickens": [("Bleak House", 1853), ("Hard Times", 1854), ("Oliver Twist", 1838), ("Little Dorrit", 1857)],
    "George Eliot": [("Middlemarch", 1872), ("Silas Marner", 1861), ("Adam Bede", 1859), ("Romola", 1863)],
    "Jules Verne": [("The Green Ray", 1882), ("Michael Strogoff", 1876), ("Off on a Comet", 1877)],
    "Mary Shelley": [("Frankenstein", 1818), ("The Last Man", 1826), ("Valperga", 1823)],
    "Joseph Conrad": [("Lord Jim", 1900), ("Nostromo", 1904), ("Typhoon", 1902), ("Victory", 1915)],
}

AUTHORS = [{"id": number, "name": name} for number, name in enumerate(SHELVES, 1)]

_ROWS = [(author["id"], title, year) for author in AUTHORS for title, year in SHELVES[author["name"]]]

BOOKS = [
    {"id": number, "author_id": author, "title": title, "year": year, "in_stock": number % 3 > 0}
    for number, (author, title, year) in enumerate(_ROWS, 1)
]
