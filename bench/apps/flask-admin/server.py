"""A bookshop in Flask-Admin, with each release's default theme."""

from flask import Flask
from flask_admin import Admin
from flask_admin.contrib.sqla import ModelView
from sqlalchemy import Boolean, Column, ForeignKey, Integer, String, Text, create_engine
from sqlalchemy.orm import declarative_base, relationship, scoped_session, sessionmaker
from sqlalchemy.pool import NullPool

from catalogue import AUTHORS, BOOKS
from serving import DATABASE, seed_or_serve

engine = create_engine(f"sqlite:///{DATABASE}", poolclass=NullPool)
session = scoped_session(sessionmaker(engine))
Base = declarative_base()


class Author(Base):
    __tablename__ = "author"
    id = Column(Integer, primary_key=True)
    name = Column(String(100), nullable=False, unique=True)

    def __str__(self):
        return self.name


class Book(Base):
    __tablename__ = "book"
    id = Column(Integer, primary_key=True)
    title = Column(String(100), nullable=False)
    author_id = Column(ForeignKey("author.id"))
    author = relationship(Author)
    year = Column(Integer)
    in_stock = Column(Boolean)
    notes = Column(Text)


class BookView(ModelView):
    column_list = ["title", "author", "year", "in_stock"]
    column_default_sort = "title"
    column_searchable_list = ["title"]
    column_filters = ["title", "year"]
    column_descriptions = {"year": "The year of the first edition."}
    page_size = 12
    can_export = can_view_details = can_set_page_size = True


class AuthorView(ModelView):
    create_modal = edit_modal = True


def seed():
    Base.metadata.create_all(engine)
    session.add_all([Author(**author) for author in AUTHORS] + [Book(**book) for book in BOOKS])
    session.commit()


def make_application():
    app = Flask(__name__)
    app.secret_key = "for the benchmark only"
    app.teardown_appcontext(lambda _: session.remove())
    Admin(app, name="Bookshop").add_views(BookView(Book, session), AuthorView(Author, session))
    return app


seed_or_serve(seed, make_application)
