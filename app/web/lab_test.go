//go:build !js

package web_test

import (
	"bytes"
	"image/png"
	"testing"

	"github.com/nullstep-go/nullstep/app/internal/geom"
)

func inLab(t *testing.T, view string, s setup) *tab {
	s.handler = plainServer(t)
	page := newTab(t, s)
	page.visit("/course/week3/lab.html#" + view)
	page.settle()
	return page
}

func TestPointsAreAddedMovedAndDropped(t *testing.T) {
	page := inClass(t, "play=0", setup{script: spy})
	page.expect(`!performance.getEntriesByType("resource").some(r => r.name.includes("/lab."))`)
	page.expect(`el("lab").href.endsWith("/course/week3/lab.html")`)

	page = inLab(t, "points", setup{script: spy})
	page.waitText("readout", "60 of 60 points")
	page.choose("example", "Empty")
	page.waitText("outcome", "Add a point of each class")
	left, right := page.at("#plane", 0.3, 0.5), page.at("#plane", 0.7, 0.5)
	page.drag(left, left)
	page.click("#brush-1")
	page.drag(right, right)
	page.waitText("readout", "2 support vectors; 2 of 2 points")
	page.waitFor(`el("play").ariaLabel === "Play" && requests.at(-1).job === "train"`)
	before := page.pixels("plane")
	page.drag(right, right.Add(geom.V(0, 120)))
	if page.waitText("readout", "2 of 2 points"); page.pixels("plane") == before {
		t.Error("a drag does not move the boundary")
	}

	page.drop("bad.csv", "x,y,label\n1,2,a\n3,,b\n")
	page.waitText("notice-words", "line 3")
	page.drop("mine.csv", "x;y;label\n1,5;2;<b>\n2;1;<b>\n8;9;dog\n")
	page.waitText("readout", "of 3 points")
	page.waitText("brush-0", "<b>")
	page.checkAccessible("points")
}

func TestAPictureClearsStepByStep(t *testing.T) {
	page := inLab(t, "pictures", setup{script: catchDownloads, width: 390, height: 844})
	page.waitText("outcome", "Solved")
	page.waitFor(`el("play").ariaLabel === "Play" && document.documentElement.scrollWidth <= 390`)
	last := page.pixels("restored")
	page.run(`el("frame").value = 1; el("frame").dispatchEvent(new Event("input"))`)
	if page.waitText("readout", "Step 2,"); page.pixels("restored") == last || page.pixels("given") == last {
		t.Error("the picture does not change with the step")
	}
	page.checkAccessible("pictures")

	dropPicture := func(content string) {
		page.run(`const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File([` + content + `], "mine.png", {type: "image/png"}));
			document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))`)
	}
	dropPicture(`"not a picture"`)
	page.waitText("notice-words", "mine.png cannot be opened")
	dropPicture(`await (c => (c.getContext("2d").fillRect(0, 0, 300, 20), c.convertToBlob()))(new OffscreenCanvas(1024, 40))`)
	page.waitFor(`el("restored").width === 256 && el("damage").value === "None"`)
	page.waitText("outcome", "Solved")
	page.click("#save")
	saved := must(png.Decode(bytes.NewReader(page.saved("restored.png"))))
	dark, _, _, _ := saved.At(5, 1).RGBA()
	if light, _, _, _ := saved.At(200, 8).RGBA(); saved.Bounds().Dy() != 10 || dark > 5000 || light < 60000 {
		t.Errorf("the saved picture is %v, with %d and %d", saved.Bounds(), dark, light)
	}
}
