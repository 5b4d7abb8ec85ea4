"""The rules that no outside value confirms: which a member used, and who has reviewed them."""
