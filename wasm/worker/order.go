package worker

import (
	"cmp"
	"encoding/json"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/internal/settle"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/roles"
)

// Order is one answer to the question which source is which matrix.
type Order struct {
	// From gives for A, B and C the place that its source has now.
	From   [3]int    `json:"from"`
	Names  [3]string `json:"names"`
	Passes bool      `json:"passes"`
}

// question is a refusal that the orders answer.
type question struct {
	refused *refusal.Error
	orders  []Order
}

func (q question) Error() string { return q.refused.Error() }
func (q question) Unwrap() error { return q.refused }

var otherOrders = [][3]int{{1, 0, 2}, {0, 2, 1}, {2, 1, 0}, {1, 2, 0}, {2, 0, 1}}

// doubtOrder follows a verdict or a refusal. If the product fails in an order
// that was only guessed, and passes in another, the user must say which is meant.
func (s *Session) doubtOrder(request Request, report *freivalds.Report, err error) error {
	misfits := err != nil && refusal.From(err).Code == refusal.Shape
	if isNo := err == nil && report.Verdict == freivalds.No; !isNo && !misfits || request.Product != 0 {
		return err
	}
	var orders []Order
	for _, from := range otherOrders {
		if movesOnlyGuesses(request.Sources, from) && s.passesIn(from, request.Settings) {
			orders = append(orders, orderOf(request.Sources, from, true))
		}
	}
	if orders == nil {
		return err
	}
	s.forgetCheck()
	present := orderOf(request.Sources, [3]int{0, 1, 2}, false)
	fault := "is not"
	if misfits {
		fault = "cannot be"
	}
	refused := refusal.New(refusal.Option, "The names do not tell which matrix is which. %s, but %s. Which did you mean?",
		present.claim(fault), orders[0].claim("is"))
	if !misfits {
		orders = append(orders, present)
	}
	for _, order := range orders {
		options, _ := json.Marshal(map[string][3]string{"members": order.Names}) // strings always encode
		refused.Offer(refusal.Choice{Label: roles.Stated(order.Names), Options: options})
	}
	return question{refused, orders}
}

func (o Order) claim(verb string) string {
	return refusal.Quote(o.Names[freivalds.A]) + " times " + refusal.Quote(o.Names[freivalds.B]) + " " + verb + " " + refusal.Quote(o.Names[freivalds.C])
}

func movesOnlyGuesses(sources [3]Source, from [3]int) bool {
	for which, place := range from {
		if place != which && !sources[place].Guessed {
			return false
		}
	}
	return true
}

func orderOf(sources [3]Source, from [3]int, passes bool) Order {
	order := Order{From: from, Passes: passes}
	for which, place := range from {
		source, fileName := sources[place], ""
		if source.File != nil {
			fileName = source.File.Name
		}
		order.Names[which] = cmp.Or(source.Title, source.Reading.Member, fileName, freivalds.Names[place])
	}
	return order
}

// passesIn checks the matrices that are held in another order.
func (s *Session) passesIn(from [3]int, settings freivalds.Settings) bool {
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
	}
	options, err := settings.Options()
	if err != nil {
		return false
	}
	// However few trials were asked for, a wrong order should not pass by luck.
	options.Trials = max(options.Trials, freivalds.DefaultTrials)
	options.Brief, options.Meter = true, s.meter("Trying other orders")
	check, err := freivalds.NewCheck(problem, options)
	if err != nil {
		return false
	}
	report, err := check.Verdict()
	return err == nil && report.Verdict == freivalds.Yes
}
