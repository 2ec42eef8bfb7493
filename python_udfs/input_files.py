"""Open a user's file or zip archive within stated limits, and replace a file atomically."""

import io
import zipfile
import zlib
from pathlib import Path

from python_udfs.errors import AlludeError

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 200 * MEGABYTE  # Room for an illustrated EPUB or PDF.
MAX_UNPACKED_BYTES = 200 * MEGABYTE  # Counts only the parts that are read, so no images.
MAX_TEXT_CHARACTERS = 50_000_000  # War and Peace has about 3.2 million.


def read_bytes(path: Path) -> bytes:
    """The whole file, unless it is missing, unreadable or too large."""
    try:
        if path.is_dir():
            raise AlludeError(f"{path.name} is a folder, where a file was expected.")
        if (size := path.stat().st_size) > MAX_FILE_BYTES:
            raise AlludeError(
                f"{path.name} is {size // MEGABYTE} MB, over the limit of "
                f"{MAX_FILE_BYTES // MEGABYTE} MB for one file. Split it."
            )
        return path.read_bytes()
    except FileNotFoundError:
        raise AlludeError(f"There is no file {path}.") from None
    except OSError as error:
        raise AlludeError(f"{path.name} cannot be opened: {error.strerror}.") from error


class Archive:
    """The zip file behind an EPUB, a Word file or a workbook."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._unpacked = 0
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError) as error:
            raise self._damaged() from error
        # Tools on Windows and macOS are careless about the case and slashes of names.
        self._members = {self._key(entry.filename): entry for entry in self._zip.infolist()}

    def __contains__(self, member: str) -> bool:
        return self._key(member) in self._members

    @property
    def members(self) -> list[str]:
        return [entry.filename for entry in self._members.values()]

    def reserve(self, members: list[str]) -> None:
        """Refuse before unpacking anything if these members would pass the limit."""
        sizes = (self._members[self._key(member)].file_size for member in members)
        if self._unpacked + sum(sizes) > MAX_UNPACKED_BYTES:
            raise AlludeError(
                f"{self.name} unpacks to more than the limit of "
                f"{MAX_UNPACKED_BYTES // MEGABYTE} MB."
            )

    def read(self, member: str) -> bytes:
        if member not in self:
            raise AlludeError(f"{self.name} is damaged: its part {member} is missing.")
        self.reserve([member])
        entry = self._members[self._key(member)]
        if entry.flag_bits & 1:
            raise AlludeError(f"{self.name} is locked with a password. Save it without one.")
        self._unpacked += entry.file_size
        try:
            with self._zip.open(entry) as stream:
                return stream.read(entry.file_size)
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as e:
            raise self._damaged() from e

    @staticmethod
    def _key(member: str) -> str:
        return member.replace("\\", "/").casefold()

    def _damaged(self) -> AlludeError:
        return AlludeError(f"{self.name} is damaged or cut short. Download or save it again.")
