// Conveniences only: every page works without this file.
"use strict";

document.querySelector("[data-errors]")?.focus();

document.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-copy]");
  if (button) {
    await navigator.clipboard.writeText(document.getElementById(button.dataset.copy).textContent);
    button.textContent = button.dataset.copied;
  }
});

// Old prices must not pass for live ones.
for (const name of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(name, () => document.querySelector("[data-offline]")?.removeAttribute("hidden"));
}
// A session that has ended redirects to the sign-in page, which must not be swapped into a panel.
document.addEventListener("htmx:beforeSwap", (event) => {
  if (new URL(event.detail.xhr.responseURL).pathname !== location.pathname) {
    event.detail.shouldSwap = false;
    location.reload();
  }
});

const clock = document.querySelector("[data-clock]");
if (clock) {
  const offset = Date.parse(clock.dataset.clock) - Date.now();
  const format = new Intl.DateTimeFormat("en-GB", {
    timeZone: clock.dataset.zone, timeZoneName: "short", weekday: "short",
    day: "numeric", month: "short", year: "numeric", hour: "2-digit", minute: "2-digit",
  });
  const tick = () => { clock.textContent = format.format(Date.now() + offset); };
  tick();
  setInterval(tick, 5000);
}

// A draft saves as one goes. Saves run one after another, each naming the version that it builds on.
const draft = document.querySelector("form[data-autosave]");
if (draft && !document.querySelector("[data-errors]")) {
  const state = draft.querySelector("[data-save-state]");
  let queue = Promise.resolve();
  let pause;
  const save = async () => {
    const body = new FormData(draft);
    body.delete("request_key");
    const answer = await fetch(draft.action, { method: "POST", body, headers: { Accept: "application/json" }, keepalive: true })
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null);
    if (answer) draft.elements.version.value = answer.version;
    state.textContent = answer ? draft.dataset.saved : draft.dataset.unsaved;
  };
  const saveSoon = (delay) => {
    clearTimeout(pause);
    pause = setTimeout(() => { queue = queue.then(save); }, delay);
  };
  draft.addEventListener("change", () => saveSoon(0));
  draft.addEventListener("input", (event) => event.target.matches("textarea") && saveSoon(5000));
  draft.addEventListener("submit", (event) => {
    event.preventDefault();
    clearTimeout(pause);
    queue.then(() => draft.submit());
  });
}
