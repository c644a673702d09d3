import "@hotwired/turbo";

// A form with `data-live` is sent when the user pauses in typing.
let timer;
document.addEventListener("input", ({ target: { form } }) => {
  if (!form?.dataset.live) return;
  clearTimeout(timer);
  timer = setTimeout(() => form.requestSubmit(), 150);
});

// If a frame gets a page that lacks it, such as the login or an error, that page is shown in full.
document.addEventListener("turbo:frame-missing", (event) => {
  event.preventDefault();
  event.detail.visit(event.detail.response);
});
