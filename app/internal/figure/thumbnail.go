package figure

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/app/internal/play"
	"github.com/nullstep-go/nullstep/solver"
)

// Icon draws the program's icon, at a size of 64: the allowed circle, the error circle and z.
func Icon() Picture {
	p := newPen(geom.V(64, 64), Dark)
	middle := p.frame.Center()
	ring := func(radius float64) []geom.Vec { return p.stamps(regular(96, 1, 0), radius, middle)[0] }
	p.fill(Light.Ink, p.frame.Corners())
	p.stroke(p.Accept, 5, ring(21))
	p.stroke(p.Reject, 4, ring(11.5))
	p.fill(Light.Paper, ring(4.5))
	return *p.picture
}

// ThumbnailSize is that of a scene's picture in the gallery.
var ThumbnailSize = geom.V(300, 170)

// GalleryThumbnail solves a built-in scene and draws its run.
func GalleryThumbnail(name string, theme Theme) Picture {
	s := play.New()
	s.OpenGallery(name)
	s.SolveNow()
	s.Seek(s.End())
	return thumbnail(s, ThumbnailSize, theme.Scaled(0.75))
}

// thumbnail draws the whole scene and path, with no words.
func thumbnail(s *play.State, size geom.Vec, theme Theme) Picture {
	pen := newPen(size, theme)
	small := newPlane(pen, s, play.Fit(s.Home, size), lens)
	small.moment = play.Moment{}
	if s.World.Dim() > 3 && s.World.Problem.F1 == nil {
		early := s.Detached()
		if floats.Norm(s.Run.Solution, 1) == 0 {
			early.Seek(2) // at the end there would be no bars
		}
		// The key and the scale fall outside.
		pen.within(geom.Box{Min: geom.V(-22, -18), Max: size.Add(geom.V(0, 8))}).drawBars(early, early.Now())
		pen.cutToFrame()
	} else {
		if s.Run.Status != solver.Solved && len(s.Run.Finished()) < len(s.Run.Steps) {
			s.Seek(s.End() - 0.9) // what goes wrong is the point, and its start shows it
			small.moment = s.Now()
		}
		small.drawAll()
	}
	pen.picture.Items = slices.DeleteFunc(pen.picture.Items, func(item Item) bool { return item.Text != "" })
	return *pen.picture
}

// cutToFrame clips what has been drawn.
func (p pen) cutToFrame() {
	drawn := p.picture.Items
	p.picture.Items = nil
	p.fill(p.Paper, p.frame.Corners())
	for _, item := range drawn {
		if item.Width > 0 {
			p.stroke(item.Color, item.Width/p.Scale, item.Lines...)
		} else {
			p.fill(item.Color, item.Lines...)
		}
	}
}
