package play

import (
	"fmt"
	"math"
	"strconv"

	"github.com/nullstep-go/nullstep/app/internal/lesson"
	"github.com/nullstep-go/nullstep/solver"
)

// LessonPlace is where a student is in a lesson. With a nil Lesson there is none under way.
type LessonPlace struct {
	Lesson *lesson.Lesson
	Page   int
	// Choice is the prediction made, from 1, or 0.
	Choice int
	// result is what was said when the task was done. It stays as the student plays on.
	result string
}

func (l LessonPlace) page() lesson.Page { return l.Lesson.Pages[l.Page] }

// OpenLesson sets the scene for a page of a lesson. Past either end of the lesson, it leaves it.
func (s *State) OpenLesson(l *lesson.Lesson, page int) {
	s.Lesson, s.Dialog = LessonPlace{}, ""
	s.revision++
	if l == nil || page < 0 || page >= len(l.Pages) {
		return
	}
	s.Lesson = LessonPlace{Lesson: l, Page: page}
	kept := s.Options
	s.Options, s.Speed = defaultOptions, 1
	s.Theme, s.Projector, s.Embed = kept.Theme, kept.Projector, kept.Embed
	s.applyOwn(s.Lesson.page().Setup)
	s.snapCameras()
}

// applyOwn applies keys that a lesson holds. The lessons' test runs every one.
func (s *State) applyOwn(keys string) {
	values, _ := splitLink(keys)
	if err := s.apply(values); err != nil {
		s.Notice = "This lesson does not fit the scene as it is now: " + err.Error() + "."
	}
}

// TurnPage goes on or back in the lesson.
func (s *State) TurnPage(by int) { s.OpenLesson(s.Lesson.Lesson, s.Lesson.Page+by) }

// Predict records the student's prediction, from 1.
func (s *State) Predict(choice int) {
	s.Lesson.Choice = choice
	s.revision++
}

// ShowSolution does the task for the student.
func (s *State) ShowSolution() {
	s.applyOwn(s.Lesson.page().Setup)
	s.applyOwn(s.Lesson.page().Solution)
}

// LessonView is the page of a lesson as it stands. Its texts hold formulas between dollar signs.
type LessonView struct {
	Heading, Text, Question string
	Choices                 []string
	// Task is empty until a prediction is made. Feedback follows the run, and is final once Done.
	Task, Feedback string
	Done, Right    bool
	First, Last    bool
}

// LessonView returns the page under way, and notes when its task has been done.
func (s *State) LessonView() LessonView {
	place := &s.Lesson
	if place.Lesson == nil {
		return LessonView{}
	}
	page, count := place.page(), len(place.Lesson.Pages)
	fill := func(text string) string { return lesson.Fill(text, s.measureWords) }
	v := LessonView{
		Heading: fmt.Sprintf("%s, %d of %d", place.Lesson.Title, place.Page+1, count), Text: fill(page.Text), Question: fill(page.Question),
		First: place.Page == 0, Last: place.Page == count-1,
	}
	for _, choice := range page.Choices {
		v.Choices = append(v.Choices, fill(choice))
	}
	if len(page.Choices) > 0 && place.Choice == 0 {
		return v
	}
	if place.result == "" && page.Task != "" && !s.Pending() && s.onLessonsScene() && lesson.Hold(page.Goal, s.Measure) {
		place.result = fill(page.Result)
	}
	v.Task, v.Feedback, v.Done, v.Right = fill(page.Task), fill(page.Meanwhile), place.result != "", place.Choice == page.Answer
	switch {
	case v.Done && place.Choice == 0:
		v.Feedback = place.result
	case v.Done && v.Right:
		v.Feedback = "As you predicted. " + place.result
	case v.Done:
		v.Feedback = "Not as you predicted. " + place.result
	case !s.onLessonsScene():
		v.Feedback = "The scene is not the lesson's any more. Show me brings it back."
	}
	return v
}

func (s *State) onLessonsScene() bool {
	values, _ := splitLink(s.Lesson.page().Setup)
	return s.World.Gallery && s.World.Scene.Name == values["scene"]
}

// Measure returns a number that lessons can speak of, or NaN if the name is unknown.
func (s *State) Measure(name string) float64 {
	r := s.Run
	if i := paramIndex(name); i >= 0 {
		return Params[i].In(r.Spec)
	}
	truth := map[bool]float64{true: 1}
	switch name {
	case "steps":
		return float64(r.Counts.Iterations)
	case "extragradient":
		return float64(r.Counts.Extragradient)
	case "null":
		return float64(r.Counts.Null)
	case "work":
		return float64(r.Work())
	case "solved":
		return truth[r.Status == solver.Solved]
	case "bound":
		return s.World.safeGamma(s.Spec)
	case "at":
		return min(s.At, s.End())
	case "is_" + r.Spec.Method:
		return 1
	case "drift":
		stride, drifts := r.Drift()
		return stride * truth[drifts]
	case "gap":
		if r.FixedPoint != nil {
			return s.Projection().Of(r.FixedPoint).Dist(s.Projection().Of(r.Solution))
		}
	}
	if m := s.Now(); m.Step != nil {
		if value, ok := map[string]float64{"error": m.Step.Error, "allowed": m.Step.Allowed, "inner": float64(m.Step.Inner), "residual": m.Step.Residual}[name]; ok {
			return value
		}
	}
	theorems, _ := s.Theorems()
	for _, t := range theorems {
		measured, bound, _ := t.Latest(s.StepNumber())
		if value, ok := map[string]float64{t.Toggle: measured, t.Toggle + "_bound": bound}[name]; ok {
			return value
		}
	}
	return math.NaN()
}

func (s *State) measureWords(name string) string {
	switch value := s.Measure(name); {
	case math.IsNaN(value):
		return unknown
	case value == math.Trunc(value) && value < 1e5:
		return Exact(value)
	default:
		return Number(value)
	}
}

// The lesson's keys are read together, by readLesson.
var lessonKeys = []linkKey{
	{key: "lesson", write: func(s *State) string {
		if s.Lesson.Lesson == nil {
			return ""
		}
		return s.Lesson.Lesson.ID
	}},
	{key: "page", write: func(s *State) string { return unless(s.Lesson.Page == 0, strconv.Itoa(s.Lesson.Page+1)) }},
	{key: "choice", write: func(s *State) string { return unless(s.Lesson.Choice == 0, strconv.Itoa(s.Lesson.Choice)) }},
}

func (s *State) readLesson(values linkValues) error {
	l := lesson.ByID(values["lesson"])
	if l == nil {
		return fmt.Errorf("there is none called %.40q", values["lesson"])
	}
	page, choice := 1.0, 0.0
	if values.Has("page") {
		if err := parseWithin(values["page"], 1, float64(len(l.Pages)), &page); err != nil {
			return fmt.Errorf("page: %w", err)
		}
	}
	if values.Has("choice") {
		if err := parseWithin(values["choice"], 0, float64(len(l.Pages[int(page)-1].Choices)), &choice); err != nil {
			return fmt.Errorf("choice: %w", err)
		}
	}
	if !values.Has("scene") && !values.Has("data") {
		s.OpenLesson(l, int(page)-1)
	}
	s.Lesson = LessonPlace{Lesson: l, Page: int(page) - 1, Choice: int(choice)}
	return nil
}
