// Package desktop is the playground in a native window.
//
// Only the files with the build tag desktop touch Ebitengine, which needs cgo and a display. The
// widgets and the painter's geometry are plain Go, below internal.
package desktop
