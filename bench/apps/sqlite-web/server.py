"""A bookshop's database in sqlite-web."""

import sqlite3

from sqlite_web import sqlite_web

from catalogue import AUTHORS, BOOKS
from serving import DATABASE, IS_OLD, seed_or_serve

SCHEMA = """
CREATE TABLE author (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
CREATE TABLE book (id INTEGER PRIMARY KEY, title TEXT NOT NULL, author_id INTEGER, year INTEGER, in_stock INTEGER);
CREATE TABLE review (id INTEGER PRIMARY KEY, book_id INTEGER, stars INTEGER);
CREATE INDEX book_title ON book (title);
CREATE INDEX book_year ON book (year);
"""


def seed():
    with sqlite3.connect(DATABASE) as database:
        database.executescript(SCHEMA)
        database.executemany("INSERT INTO author VALUES (:id, :name)", AUTHORS)
        database.executemany("INSERT INTO book VALUES (:id, :title, :author_id, :year, :in_stock)", BOOKS)


def make_application():
    sqlite_web.app.config["ROWS_PER_PAGE"] = 12
    sqlite_web.initialize_app(DATABASE if IS_OLD else [DATABASE])
    return sqlite_web.app


seed_or_serve(seed, make_application)
