"""The workbook in which an office compares the unchecked rules with its copies of the codes."""
