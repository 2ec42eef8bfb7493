"""`allude fit`: learn the score's weights from a reference table."""

from warehouse.fitting.command import fit_weights

__all__ = ["fit_weights"]
