import { load } from "./swap";

/** Fetches a templates.Prompt and opens it as a dialog. */
export async function openPrompt(url: string): Promise<void> {
  if (!document.getElementById("prompt-slot")) {
    document.body.append(Object.assign(document.createElement("div"), { id: "prompt-slot" }));
  }
  if (await load(url)) document.querySelector<HTMLDialogElement>("#prompt")?.showModal();
}
