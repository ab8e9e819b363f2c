package say

// Counted things, for the values of a message.

// Entries is "1 entry" or "3 entries".
func Entries(n int) string { return Count(n, "%d entry", "%d entries", n) }

// Rows is "1 row" or "3 rows".
func Rows(n int) string { return Count(n, "%d row", "%d rows", n) }

// Columns is "1 column" or "3 columns".
func Columns(n int) string { return Count(n, "%d column", "%d columns", n) }
