// The sweep's form: suggests values for the chosen rule, and says how many runs they make.

import { each } from "../lib/dom";
import { part } from "../lib/part";

each<HTMLFormElement>("#sweep-form", (form) => {
  const field = (name: string) => part<HTMLInputElement>(`#${name}`);
  const show = () => {
    for (const choice of form.querySelectorAll<HTMLInputElement>("[name=setting]")) {
      field(choice.value).closest(".field")?.toggleAttribute("hidden", choice.checked);
    }
    const [from, to, step] = [
      Number(field("from").value),
      Number(field("to").value),
      Number(field("step").value),
    ];
    const runs = Math.ceil(Math.abs(to - from) / step - 1e-9) + 1;
    const known = from > 0 && to > 0 && step > 0 && runs > 1;
    part("#sweep-size").textContent = known ? `That makes ${runs} runs, one after the other.` : "";
  };
  form.addEventListener("input", ({ target }) => {
    const suggested: Record<string, number> = JSON.parse((target as HTMLElement).dataset.range ?? "{}");
    for (const [name, value] of Object.entries(suggested)) field(name.toLowerCase()).value = String(value);
    show();
  });
  show();
});
