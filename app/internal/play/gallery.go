package play

import (
	"fmt"
	"strings"

	"github.com/nullstep-go/nullstep/scenes"
)

// GalleryNames lists the built-in scenes.
func GalleryNames() (names []string) {
	for _, scene := range scenes.Gallery() {
		names = append(names, scene.Name)
	}
	return names
}

// NoSuchScene is the error of a name that was tried as a file and in the gallery.
func NoSuchScene(name string) error {
	return fmt.Errorf("%s is neither a file nor a scene of the gallery (%s)", name, strings.Join(GalleryNames(), ", "))
}
