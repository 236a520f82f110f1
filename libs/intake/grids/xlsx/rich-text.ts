/** Joins the runs of a string, leaving out the furigana that Japanese Excel stores among them. */
export class RichText {
  private text = '';
  private inFurigana = false;

  open(name: string): void {
    if (name === 'rPh') this.inFurigana = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.inFurigana = false;
    else if (name === 't' && !this.inFurigana) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return unescape(text);
  }
}

/** A workbook writes the characters that XML forbids as _x000D_. */
export function unescape(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))).trim();
}
