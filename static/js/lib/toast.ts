let timer: number | undefined;

/** Shows a short message at the foot of the page. Screen readers read it out. */
export function toast(message: string): void {
  const box = document.getElementById("toast");
  if (!box) return;
  box.textContent = message;
  clearTimeout(timer);
  timer = setTimeout(() => box.replaceChildren(), 2500 + 50 * message.length);
}
