"use strict";
{
  const stamp = document.currentScript.dataset.stamp;
  const key = `reportgen ${location.pathname}`;
  const nav = document.querySelector("nav");
  const folds = [...document.querySelectorAll("nav details, #preview-warnings")];
  const nameOf = (fold) => fold.id || fold.querySelector("summary").textContent;

  // The browser's own restoring yields to a fragment, and drifts when the messages come and go.
  history.scrollRestoration = "manual";
  const isReturn = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
  let kept = isReturn && JSON.parse(sessionStorage.getItem(key));
  const restore = () => {
    folds.forEach((fold) => { fold.open = kept.open.includes(nameOf(fold)); });
    nav?.scrollTo(0, kept.nav);
    scrollTo(kept.x, kept.y);
  };
  if (kept) {
    restore();
    addEventListener("load", async () => {
      await document.fonts.ready;
      restore();
      kept = null;
    });
  }
  addEventListener("pagehide", () => {
    if (kept) return;  // A position that is not yet restored still stands.
    const open = folds.filter((fold) => fold.open).map(nameOf);
    sessionStorage.setItem(key, JSON.stringify({ x: scrollX, y: scrollY, nav: nav?.scrollTop ?? 0, open }));
  });

  // A browser allows a server only a few connections, so a tab that is out of sight gives its own up.
  let events;
  const listen = () => {
    events?.close();
    if (document.hidden) return;
    const stopped = document.getElementById("preview-stopped");
    events = new EventSource("/.events");
    events.onerror = () => { stopped.hidden = false; };
    events.onmessage = ({ data }) => {
      stopped.hidden = true;
      if (data !== stamp) {
        events.close();
        location.reload();
      }
    };
  };
  document.addEventListener("visibilitychange", listen);
  addEventListener("pageshow", listen);
  addEventListener("pagehide", () => events?.close());

  document.getElementById("preview-next")?.addEventListener("click", () => {
    const cells = [...document.querySelectorAll("[data-changed]")];
    const next = cells.find((cell) => cell.getBoundingClientRect().top > innerHeight - 40);
    const atEnd = scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
    (atEnd || !next ? cells[0] : next).scrollIntoView({ block: "center" });
  });

  // A result brings its own title. An input, or a number that a template worked out, has only a value.
  document.addEventListener("mouseover", ({ target }) => {
    if (target.matches("data[value]:not([title])")) target.title = target.value;
  });
}
