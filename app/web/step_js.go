package web

// wireStepPanel shows the acceptance test and the method's lines, and narrates each step.
func (p *page) wireStepPanel() {
	s, listing := p.state, byID("listing")
	var items []*element
	p.views = append(p.views,
		p.whenChanged(func() {
			heading, lines := s.Listing()
			if !listing.changes("lines", "", heading+lines[0].Text) {
				return
			}
			byID("listing-heading").setText(heading)
			listing.empty()
			items = nil
			for _, line := range lines {
				item := listing.add("li", "")
				item.add("b", line.Number)
				item.add("span", line.Text)
				items = append(items, item)
			}
		}),
		func() {
			r := s.Readout()
			byID("error").setText(r.Error)
			byID("relation").setText(r.Relation)
			byID("allowed").setText(r.Allowed)
			byID("tolerance").setText(r.Tolerance)
			for i, item := range items {
				item.setAttribute("aria-current", map[bool]string{true: "step", false: "false"}[i == r.Line])
			}
			// Speech cannot keep up with fast playback or a drag.
			if (!s.Playing || s.Speed <= 1) && !s.Steering() {
				byID("narration").setText(s.Narration())
			}
		})
}
