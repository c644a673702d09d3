/**
 * The browser's half of live reload. It reloads when the server's version differs from the page's,
 * which is so after a change or a restart.
 */
export const RELOAD_SCRIPT = `{
  const own = new URL(document.currentScript.src);
  const key = Symbol.for(own.pathname);

  const start = () => {
    let events, pageVersion, serverVersion, isReloading;

    // If a cache that ignores the request gives the old page again, reloading would never end.
    const isFirstTry = () => {
      const attempt = [location.href, pageVersion, serverVersion].join();
      try {
        if (sessionStorage.getItem(own.pathname) === attempt) return false;
        sessionStorage.setItem(own.pathname, attempt);
      } catch {}
      return true;
    };

    const compare = async () => {
      if (!serverVersion || serverVersion === pageVersion || isReloading || !isFirstTry()) return;
      isReloading = true;
      // A reload sends the page's validators, and a 304 would bring back the old page with its old version.
      // This request has none, and puts the new page into the browser's cache.
      const options = { cache: "reload", headers: { accept: "text/html" }, signal: AbortSignal.timeout(5000) };
      await fetch(location.href, options)
        .then((response) => response.arrayBuffer())
        .catch(() => {});
      isReloading = false;
      location.reload();
    };

    const listen = () => {
      // A browser has few connections to one server, so a hidden tab gives its own back.
      events?.close();
      if (document.hidden) return;
      events = new EventSource(new URL("changes", own));
      events.onmessage = ({ data }) => {
        serverVersion = data;
        compare();
      };
    };
    document.addEventListener("visibilitychange", listen);
    listen();

    return (version) => {
      pageVersion = version;
      compare();
    };
  };

  // Turbo and hx-boost run this script again on each visit, in one window. All visits share one connection.
  window[key] ??= start();
  window[key](own.search.slice(1));
}`;
