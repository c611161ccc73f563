package scenes

import (
	"embed"
	"fmt"
	"strings"
)

// A file is named ORDER-NAME.json. Links refer to a scene by name, so once released it keeps its
// name and its problem.
//
//go:embed gallery/*.json
var galleryFiles embed.FS

// Gallery returns the built-in scenes in the order in which they are shown.
func Gallery() []*Scene {
	var all []*Scene
	for _, path := range galleryPaths() {
		all = append(all, mustLoad(path))
	}
	return all
}

// Lookup returns the gallery's scene of that name, or nil if there is none.
func Lookup(name string) *Scene {
	for _, path := range galleryPaths() {
		if _, file, _ := strings.Cut(path, "-"); file == name+".json" {
			return mustLoad(path)
		}
	}
	return nil
}

func galleryPaths() (paths []string) {
	entries, _ := galleryFiles.ReadDir("gallery") // it is embedded
	for _, entry := range entries {
		paths = append(paths, "gallery/"+entry.Name())
	}
	return paths
}

func mustLoad(path string) *Scene {
	data, _ := galleryFiles.ReadFile(path) // the path comes from the same file system
	scene, err := Parse(data)
	if err != nil {
		panic(fmt.Sprintf("the built-in scene %s is broken: %v", path, err))
	}
	return scene
}
