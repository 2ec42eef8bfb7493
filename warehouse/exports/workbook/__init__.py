"""The Excel workbook: a summary, a sheet for each work, and the reviews."""
