package worker

import (
	"math"
	"time"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/matrix"
	"freivalds/wasm/progress"
	"freivalds/wasm/race"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// Session answers requests, one at a time. Its zero value is ready.
type Session struct {
	slots [3]slot
	check *freivalds.Check // for the matrices in slots, and settings
	// settings are those of check.
	settings freivalds.Settings
	// checkMeter reports the progress of check: first of its trials, then of its explanation.
	checkMeter progress.Meter
	report     *freivalds.Report // of check, or nil if it has not been run

	// opened is the product of a batch that check covers, if check covers only one.
	opened openedProduct

	voice     Voice
	hasSlack  bool // tidy has already grown the heap
	spares    read.Spares
	percent   int // the pace of the garbage collector
	link      Link
	isCommand bool // the request comes from a command line
	lastTold  time.Time
}

// openedProduct caches one product of a batch, as extracting its pages copies them.
type openedProduct struct {
	number  int // as Request.Product
	problem freivalds.Problem
}

// Do answers a request. The link may be nil if no source is a File.
func (s *Session) Do(request Request, link Link) (response Response) {
	s.link, s.lastTold, s.isCommand = link, time.Now(), request.Op == Command
	isAnswered := false
	err := guarded(func() error {
		err := s.answer(request, &response)
		isAnswered = true
		return err
	})
	if !isAnswered {
		// Reading a file failed, so discard everything computed from it.
		response = Response{Summaries: response.Summaries}
		s.release(func(int) bool { return true })
	}
	response.Error = Failed(err)
	s.tidy()
	return response
}

func (s *Session) answer(request Request, response *Response) (err error) {
	if request.Voice != nil {
		if err := s.speak(*request.Voice); err != nil {
			return err
		}
	}
	link := s.link
	switch request.Op {
	case Describe:
		_, err = s.describe(request, response)
	case Run:
		err = s.run(request, response)
	case Open:
		request.Map = true
		response.Report, err = s.verify(request)
	case Inspect:
		response.Working, err = s.inspect(request)
	case Export:
		response.Text, err = s.export(request)
	case Window, Survey, Mend, Write:
		err = s.look(request, response)
	case Examine:
		response.Study, err = s.examine(request)
	case Repeat:
		response.Experiments, err = s.repeat(request)
	case Race:
		response.Laps, err = race.Run(time.Duration(request.Count)*time.Millisecond, func(laps []race.Lap) {
			if link != nil {
				link.Tell(Progress{Stage: say.Text("Racing"), Laps: laps})
			}
		})
	default:
		err = s.answerAPI(request, response)
	}
	return err
}

// tell passes on progress, ten times a second at most.
func (s *Session) tell(news Progress) {
	if s.link != nil && time.Since(s.lastTold) > 100*time.Millisecond {
		s.lastTold = time.Now()
		s.link.Tell(news)
	}
}

// meter reports the progress of a stage. Reading the clock is a call to JavaScript, so it reports only once per hundredth
// of the work.
func (s *Session) meter(stage string) progress.Meter {
	last := 0.0
	return func(fraction float64) {
		if math.Abs(fraction-last) >= 0.01 {
			last = fraction
			s.tell(Progress{Stage: stage, Fraction: fraction})
		}
	}
}

// problem reads the settings and the matrices of a request.
func (s *Session) problem(request Request) (freivalds.Problem, freivalds.Options, error) {
	options, err := request.Settings.Options()
	if err != nil {
		return freivalds.Problem{}, options, err
	}
	s.checkMeter = s.meter(say.Text("Running the trials"))
	if request.Op == Inspect {
		s.checkMeter = s.meter(say.Text("Working out one trial in full"))
	}
	options.Meter = func(fraction float64) { s.checkMeter(fraction) }
	problem, err := s.load(request.Sources)
	if request.Product != s.opened.number {
		s.forgetCheck()
	}
	if err != nil || request.Product == 0 {
		return problem, options, err
	}
	if err := s.open(problem, request.Product); err != nil {
		return problem, options, err
	}
	// Use the batch's arithmetic, as a different one might be inferred from this product alone.
	options.Arithmetic = options.ArithmeticFor(problem)
	return s.opened.problem, options, nil
}

func (s *Session) open(batch freivalds.Problem, number int) error {
	if s.opened.number == number {
		return nil
	}
	if err := batch.Verifiable(); err != nil {
		return err
	}
	if count := matrix.CountOf(batch[freivalds.C].Batch); number < 1 || number > count {
		return refusal.Field("product", "there is no product %d among %d.", number, count)
	}
	s.opened = openedProduct{number, batch.Product(number - 1)}
	return nil
}

func (s *Session) forgetCheck() { s.check, s.opened = nil, openedProduct{} }

func (s *Session) describe(request Request, response *Response) (freivalds.Problem, error) {
	if loose := request.Loose; loose >= 1 && loose <= len(request.Sources) {
		response.Whole = s.splitFile(request.Sources[loose-1])
	}
	problem, err := s.load(request.Sources)
	for which := range s.slots {
		response.Summaries = append(response.Summaries, s.slots[which].summarised(s.previews))
	}
	if err == nil {
		err = problem.Verifiable()
	}
	options, badSetting := request.Settings.Options()
	if err != nil {
		return problem, err
	}
	// A run learns the arithmetic of streamed matrices from its first pass.
	if badSetting == nil && (request.Op != Run || problem.Counted()) {
		response.Arithmetic = options.ArithmeticFor(problem).String()
	}
	return problem, badSetting
}

func (s *Session) run(request Request, response *Response) error {
	if _, err := s.describe(request, response); err != nil {
		return s.doubtOrder(request, nil, err)
	}
	request.Map = true
	report, err := s.verdict(request)
	if err = s.doubtOrder(request, report, err); err != nil {
		return err
	}
	response.Report, response.Arithmetic = report, report.Arithmetic
	if report.Products != nil {
		for _, page := range s.check.FailedProducts() {
			response.Failed = append(response.Failed, page+1)
		}
	}
	// Small matrices are explained within a frame or two, and a verdict that came in two parts would only flicker.
	hasCauses := report.Wrong != nil || report.Suspect != nil
	if hasCauses && s.link != nil && (s.stored() > manyEntries || s.isStreaming()) {
		s.link.Tell(Progress{Stage: explaining(), Early: response})
	}
	s.explain(report)
	return nil
}

func explaining() string { return say.Text("Looking for the cause") }

// explain adds the causes and the map to the latest verdict.
func (s *Session) explain(report *freivalds.Report) {
	s.checkMeter = s.meter(explaining())
	s.check.Explain(report)
}

// verify returns the verdict and its explanation in one report.
func (s *Session) verify(request Request) (*freivalds.Report, error) {
	report, err := s.verdict(request)
	if err = s.doubtOrder(request, report, err); err == nil {
		s.explain(report)
	}
	return report, err
}

// verdict runs the trials, and keeps their check.
func (s *Session) verdict(request Request) (*freivalds.Report, error) {
	problem, options, err := s.problem(request)
	if err != nil {
		return nil, err
	}
	options.Locate, options.AsNumbers = request.Map, request.Op == Verify
	check, err := freivalds.NewCheck(problem, options)
	if err != nil {
		return nil, err
	}
	report, err := check.Verdict()
	if err == nil {
		s.check, s.settings, s.report = check, request.Settings, report
	}
	return report, err
}

// prepared returns the check for a request. The check is cached, as the user inspects one trial after another.
func (s *Session) prepared(request Request) (*freivalds.Check, error) {
	problem, options, err := s.problem(request)
	switch {
	case err != nil || s.check != nil && s.settings == request.Settings:
	case problem.Verifiable() == nil && options.ArithmeticFor(problem).Rounds():
		_, err = s.verdict(request) // only the whole run tells which rows are wrong
	default:
		s.settings, s.report = request.Settings, nil
		s.check, err = freivalds.NewCheck(problem, options)
	}
	return s.check, err
}

func (s *Session) inspect(request Request) (*freivalds.Working, error) {
	check, err := s.prepared(request)
	if err != nil {
		return nil, err
	}
	if request.Trial > 0 {
		return check.Inspect(check.Vector(request.Trial), request.First), nil
	}
	x, err := ownVector(request.X, s.slots[freivalds.B].result.Matrix.Columns)
	if err != nil {
		return nil, refusal.Field("x", "%s", refusal.From(err).Cause)
	}
	return check.Inspect(x, request.First), nil
}
