package worker

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/internal/settle"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// Order is one assignment of the three sources to A, B and C.
type Order struct {
	// From gives, for each of A, B and C, the current index of its source.
	From  [3]int    `json:"from"`
	Names [3]string `json:"names"`
	// Transposed names the matrices that are then read transposed, such as "B".
	Transposed string `json:"transposed,omitempty"`
	Passes     bool   `json:"passes"`
}

// question is a refusal that asks the user to choose among some orders.
type question struct {
	refused *refusal.Error
	orders  []Order
}

func (q question) Error() string { return q.refused.Error() }
func (q question) Unwrap() error { return q.refused }

var otherOrders = [][3]int{{1, 0, 2}, {0, 2, 1}, {2, 1, 0}, {1, 2, 0}, {2, 0, 1}}

// turnsOf lists the factors that may have to be transposed as well, the likeliest first.
func turnsOf(sources [3]Source) []string {
	if sources[freivalds.A].Reading.Transpose != sources[freivalds.B].Reading.Transpose {
		// Transposing both keeps the user's transposition at the same position when the factors are swapped.
		return []string{"", "AB", "B", "A"}
	}
	return []string{"", "B", "A"}
}

// doubtOrder is called with the result of a check. If the product fails in an order that was only guessed, and passes in
// another, it returns a question that asks which is meant. Otherwise it returns err.
func (s *Session) doubtOrder(request Request, report *freivalds.Report, err error) error {
	misfits := err != nil && refusal.From(err).Code == refusal.Shape
	if isNo := err == nil && report.Verdict == freivalds.No; !isNo && !misfits || request.Product != 0 {
		return err
	}
	orders := s.passingOrders(request)
	if orders == nil {
		return err
	}
	s.forgetCheck()
	present := orderOf(request.Sources, [3]int{0, 1, 2}, "")
	fault := say.Text("%s times %s is not %s", present.quoted(freivalds.A), present.quoted(freivalds.B), present.quoted(freivalds.C))
	if misfits {
		fault = say.Text("%s times %s cannot be %s", present.quoted(freivalds.A), present.quoted(freivalds.B), present.quoted(freivalds.C))
	}
	refused := refusal.New(refusal.Option, "The names do not tell which matrix is which. %s, but %s times %s is %s. Which did you mean?",
		fault, orders[0].quoted(freivalds.A), orders[0].quoted(freivalds.B), orders[0].quoted(freivalds.C))
	if !misfits {
		orders = append(orders, present)
	}
	for _, order := range orders {
		options, _ := json.Marshal(struct { // strings always encode
			Members    [3]string `json:"members"`
			Transposed string    `json:"transposed,omitempty"`
		}{order.Names, order.Transposed})
		refused.Offer(refusal.Choice{Label: order.stated(), Options: options})
	}
	return question{refused, orders}
}

// passingOrders returns the other orders that pass, under the likeliest transposition for which any does.
func (s *Session) passingOrders(request Request) (orders []Order) {
	for _, turn := range turnsOf(request.Sources) {
		for _, from := range otherOrders {
			if movesOnlyGuesses(request.Sources, from) && s.passesIn(from, turn, request.Settings) {
				order := orderOf(request.Sources, from, turn)
				order.Passes = true
				orders = append(orders, order)
			}
		}
		if orders != nil {
			break
		}
	}
	return orders
}

// GuessedOrder says which source is taken for which matrix. It returns "" unless at least two roles were guessed.
func GuessedOrder(sources [3]Source) string {
	if !slices.ContainsFunc(otherOrders, func(from [3]int) bool { return movesOnlyGuesses(sources, from) }) {
		return ""
	}
	return orderOf(sources, [3]int{0, 1, 2}, "").stated()
}

// Transposes tells whether a matrix is read transposed.
func (o Order) Transposes(which int) bool {
	return strings.Contains(o.Transposed, freivalds.Names[which])
}

func (o Order) quoted(which int) string {
	if o.Transposes(which) {
		return say.Text("%s transposed", refusal.Quote(o.Names[which]))
	}
	return refusal.Quote(o.Names[which])
}

func (o Order) stated() string {
	return say.Text("$A$ is %s, $B$ is %s, $C$ is %s", o.quoted(freivalds.A), o.quoted(freivalds.B), o.quoted(freivalds.C))
}

func movesOnlyGuesses(sources [3]Source, from [3]int) bool {
	for which, place := range from {
		if place != which && !sources[place].Guessed {
			return false
		}
	}
	return true
}

func orderOf(sources [3]Source, from [3]int, turn string) Order {
	order := Order{From: from}
	for which, place := range from {
		source, fileName := sources[place], ""
		if source.File != nil {
			fileName = source.File.Name
		}
		order.Names[which] = cmp.Or(source.Title, source.Reading.Member, fileName, freivalds.Names[place])
		if name := freivalds.Names[which]; source.Reading.Transpose != strings.Contains(turn, name) {
			order.Transposed += name
		}
	}
	return order
}

// passesIn checks the loaded matrices in another order, transposing the factors that turn names.
func (s *Session) passesIn(from [3]int, turn string, settings freivalds.Settings) bool {
	var results [3]read.Result
	for which, place := range from {
		if results[which] = s.slots[place].plain; s.slots[place].err != nil {
			return false
		}
	}
	var problem freivalds.Problem
	for which, reading := range settle.Readings(results) {
		if reading.Way != 0 {
			results[which] = results[which].As(reading)
		}
		problem[which] = results[which].Matrix
		if strings.Contains(turn, freivalds.Names[which]) {
			problem[which] = problem[which].Transposed()
		}
	}
	options, err := settings.Options()
	if err != nil {
		return false
	}
	// However few trials were asked for, a wrong order should not pass by luck.
	options.Trials = max(options.Trials, freivalds.DefaultTrials)
	options.Brief, options.Meter = true, s.meter(say.Text("Trying other orders"))
	check, err := freivalds.NewCheck(problem, options)
	if err != nil {
		return false
	}
	report, err := check.Verdict()
	return err == nil && report.Verdict == freivalds.Yes
}
