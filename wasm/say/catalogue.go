package say

// Catalogue is the messages of one language, as the build compiles them from its PO file.
type Catalogue struct {
	// Messages has the translations of each English message: one, or one for each plural form.
	// A message with a count is found by its singular.
	Messages map[string][]string `json:"messages"`
	// Plurals has a digit for each count below PluralCounts, which is the form that it takes.
	Plurals   string `json:"plurals"`
	Thousands string `json:"thousands,omitempty"`
}

// PluralCounts is enough counts to tell any language's rule. Those from 100 up go by their last two digits.
const PluralCounts = 200

// translated falls back to the English. A nil Catalogue is English.
func (c *Catalogue) translated(message string) string {
	if c != nil && len(c.Messages[message]) > 0 {
		return c.Messages[message][0]
	}
	return message
}

func (c *Catalogue) formFor(count int, one, other string) string {
	count = max(count, -count)
	if c != nil && len(c.Plurals) == PluralCounts {
		form := int(c.Plurals[min(count, 100+count%100)] - '0')
		if forms := c.Messages[one]; form < len(forms) {
			return forms[form]
		}
	}
	if count == 1 {
		return one
	}
	return other
}
