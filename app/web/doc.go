// Package web is the playground's page: its markup, its events and its painter. All DOM code is here.
//
// The markup is rendered natively when the site is built, so that the page can be read before the
// wasm arrives. The files for js/wasm then bring it to life.
package web
