// The service worker. The site's builder puts `release` before this text.
//
// A page names every other file by its content, so any page with any cache is one whole version.
// The network is asked first for the page alone; the cached page always has all its files.
"use strict";

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const prefix = `nullstep ${scope.registration.scope} `;
const PAGE_PATIENCE_MS = 3000;

async function install() {
  const cache = await caches.open(prefix + release.page);
  try {
    await cache.addAll(release.files);
  } catch (error) {
    await caches.delete(prefix + release.page);
    throw error;
  }
  await scope.skipWaiting();
}

// The version before stays, for tabs that are still open on it.
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + release.page);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @param {Request} request */
async function page(request) {
  const cached = await caches.match(release.page);
  if (!cached) return fetch(request);
  try {
    const fresh = await fetch(request.url, { cache: "no-cache", redirect: "manual", signal: AbortSignal.timeout(PAGE_PATIENCE_MS) });
    if (fresh.status < 500) return fresh;
  } catch {
    // Offline, or as good as.
  }
  return new Response(cached.body, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}

// The page for people's own data is not cached, so offline it says so.
function labIsOffline() {
  const words = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Nullstep</title>
<p>Your data needs the network, and there is none. <a href="./">The playground</a> works without it.`;
  return new Response(words, { status: 503, headers: { "Content-Type": "text/html; charset=utf-8" } });
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.replace(scope.registration.scope, "").split(/[?#]/)[0];
  if (request.mode === "navigate" && (path === "" || path === "index.html")) event.respondWith(page(request));
  else if (request.mode === "navigate" && path === "lab.html") event.respondWith(fetch(request).catch(labIsOffline));
  else if (path.startsWith("assets/")) event.respondWith(caches.match(request).then((hit) => hit ?? fetch(request)));
  else if (release.files.includes(path)) event.respondWith(fetch(request).catch(async () => (await caches.match(request)) ?? Response.error()));
});
