"""The seven errors that every spreadsheet has, in the order in which ERROR.TYPE numbers them."""

CLASSIC_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
