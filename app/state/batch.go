package state

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/matrix"
	"freivalds/wasm/refusal"
	"freivalds/wasm/words"
	"freivalds/wasm/worker"
)

// Batch is the verdict on a batch. The rest of its Run describes one product, as if that were the problem.
// Products count from 1, with the last dimension running fastest.
type Batch struct {
	Report *freivalds.Report
	// Failed lists the wrong or suspect products, in order.
	Failed []int
	// Shown is the product that the Run describes, or 0 before the first. It differs from Model.Opened until the worker has answered.
	Shown int
	// Typed is the field that goes to a product, and Failure what is wrong with it.
	Typed   string
	Failure *worker.Failure
}

// Count is the number of products.
func (b *Batch) Count() int { return b.Report.Products.Failed.Of }

// FailedIn lists the failed products from first to last.
func (b *Batch) FailedIn(first, last int) []int {
	from, _ := slices.BinarySearch(b.Failed, first)
	to, _ := slices.BinarySearch(b.Failed, last+1)
	return b.Failed[from:max(from, to)]
}

// FailedAround gives the nearest failed product on each side of one, or 0 where there is none.
func (b *Batch) FailedAround(product int) (before, after int) {
	if earlier := b.FailedIn(1, product-1); len(earlier) > 0 {
		before = earlier[len(earlier)-1]
	}
	if later := b.FailedIn(product+1, b.Count()); len(later) > 0 {
		after = later[0]
	}
	return before, after
}

// numberOf is the product at an index, or 0 if the batch has none there.
func (b *Batch) numberOf(index []int) int {
	sides, before := b.Report.Products.Batch, 0
	if len(index) != len(sides) {
		return 0
	}
	for d, side := range sides {
		if index[d] < 1 || index[d] > side {
			return 0
		}
		before = before*side + index[d] - 1
	}
	return before + 1
}

// Named is the product that the verdict names, or else the first.
func (b *Batch) Named() int {
	switch report := b.Report; {
	case report.Wrong != nil:
		return b.numberOf(*report.Wrong.Batch)
	case report.Suspect != nil:
		return b.numberOf(*report.Suspect.Batch)
	}
	return 1
}

// WholeReport is the verdict on the whole problem, batch or not. It is nil if there is none.
func (m *Model) WholeReport() *freivalds.Report {
	if m.Batch != nil {
		return m.Batch.Report
	}
	return m.Report
}

// WholeWords is the WholeReport in words. There must be one.
func (m *Model) WholeWords() words.Verdict { return words.Of(m.WholeReport(), m.WordsContext()) }

// Opened is the product of a batch that is looked at, or 0 if the problem is no batch.
func (m *Model) Opened() int {
	if !m.IsBatch() {
		return 0
	}
	return max(1, m.opened)
}

// narrowed limits a request to the opened product, if there is a batch.
func (m *Model) narrowed(request worker.Request) worker.Request {
	if request.Product = m.Opened(); request.Product > 0 {
		// The worker need not settle the batch's arithmetic again.
		request.Settings.Arithmetic = cmp.Or(m.Arithmetic, request.Settings.Arithmetic)
	}
	return request
}

// takeVerdict keeps the answer to a Run. That of a batch leaves the Report to askForProduct.
func (m *Model) takeVerdict(response *worker.Response) {
	m.Verifying = false
	if response.Report == nil || response.Report.Products == nil {
		m.Report, m.Batch = response.Report, nil
		return
	}
	if m.Batch == nil {
		m.Batch = &Batch{}
	}
	m.Batch.Report, m.Batch.Failed = response.Report, response.Failed
	if !m.isChosen {
		m.turnTo(m.Batch.Named())
	}
}

// turnTo drops what the teaching tabs know of another product.
func (m *Model) turnTo(product int) {
	if product != max(1, m.opened) {
		m.outdateTabs()
	}
	m.opened = product
}

// OpenProduct shows one product of the batch, if there is such a one.
func (m *Model) OpenProduct(product int) {
	if m.Batch == nil || product < 1 || product > m.Batch.Count() {
		return
	}
	if m.Repeat.Running {
		m.Stop()
	}
	m.turnTo(product)
	m.isChosen, m.Playing, m.Batch.Failure = true, false, nil
	// A held key asks for products faster than they come, so only the last is fetched.
	if !m.opening {
		m.askForProduct(tellingTrial)
	}
}

// OpenTyped opens the product whose index is in the field.
func (m *Model) OpenTyped() {
	var index []int
	for _, word := range strings.FieldsFunc(m.Batch.Typed, func(c rune) bool { return strings.ContainsRune(" ,;()[]", c) }) {
		place, _ := strconv.Atoi(word) // 0 is no place
		index = append(index, place)
	}
	if product := m.Batch.numberOf(index); product > 0 {
		m.OpenProduct(product)
		return
	}
	sides := m.Batch.Report.Products.Batch
	m.Batch.Failure = worker.Failed(refusal.Field("product", "the product is %s, but must be from %s to %s.",
		refusal.Quote(m.Batch.Typed), words.Index(matrix.IndexOf(0, sides)), words.Index(sides)))
}

// askForProduct runs the opened product alone, with the vectors of its batch, and shows one of its trials in detail.
func (m *Model) askForProduct(choose func(*freivalds.Report) int) {
	if m.Batch == nil {
		return
	}
	request := m.runRequest(worker.Open)
	m.opening = true
	m.ask(request, func(response worker.Response) {
		if m.opening = false; request.Product != m.Opened() {
			m.askForProduct(choose)
			return
		}
		if m.failure = response.Error; m.failure != nil {
			return
		}
		if m.Batch.Shown != request.Product {
			// The trial and the window stay until their successors come, so that the page does not jump.
			m.Viewer = Viewer{Window: m.Viewer.Window, Row: m.Viewer.Row, Column: m.Viewer.Column, asked: m.Viewer.asked}
			m.Played = 0
		}
		m.Report, m.Batch.Shown = response.Report, request.Product
		if !m.Playing {
			m.Select(choose(m.Report))
		}
		m.examine()
		m.openViewer()
		if m.Playing {
			m.land(m.replay.count)
		}
	})
}
