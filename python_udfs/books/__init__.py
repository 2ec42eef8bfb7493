"""Readers that turn a user's book, in any supported format, into text and chapters."""

from python_udfs.books.book import Book, Chapter
from python_udfs.books.collection import read_collection
from python_udfs.books.formats import BOOK_SUFFIXES, read_book

__all__ = ["BOOK_SUFFIXES", "Book", "Chapter", "read_book", "read_collection"]
