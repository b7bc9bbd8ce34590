/** Tells where one command of a shell ends and the next begins, in a history file that does not say. */

/** A command that is still open after this many lines was a mistake, and its lines are others. */
export const COMMAND_LINE_LIMIT = 500;

const PIECES =
  /\\.|\\$|['"`]|(?<![^\s;&|(])#.*|<<<|<<-?\s*\\?['"]?(\w+)['"]?|\$?\(\(.*?\)\)|[()]|&&|\|\|?|[;&]|[^\s\\'"`;&|()<]+/g;
const OPENERS = /^(if|for|while|until|select|case|\{)$/;
const CLOSERS = /^(fi|done|esac|\})$/;
const LEADERS = /^(if|then|else|elif|do|while|until|time|!|\{)$/;

/** What the lines so far have left open. */
export class OpenCommand {
  #quote = "";
  #blocks = 0;
  #parentheses = 0;
  #documentEnds: string[] = [];
  #isJoined = false;

  get isWhole(): boolean {
    return !this.#quote && !this.#isJoined && this.#blocks <= 0 && this.#parentheses <= 0 &&
      this.#documentEnds.length === 0;
  }

  get isInDocument(): boolean {
    return this.#documentEnds.length > 0;
  }

  add(line: string): void {
    if (this.#documentEnds.length > 0) {
      if (line.trim() === this.#documentEnds[0]) this.#documentEnds.shift();
      return;
    }
    let startsCommand = true;
    PIECES.lastIndex = 0;
    for (let match; this.#skipQuoted(line) && (match = PIECES.exec(line));) {
      const [piece, documentEnd] = match;
      if (piece[0] === "#") break;
      this.#isJoined = /^(\\|&&|\|\|?)$/.test(piece);
      if (documentEnd) this.#documentEnds.push(documentEnd);
      else if (/^['"`]$/.test(piece)) this.#quote = piece;
      else if (piece === "(") this.#parentheses++;
      else if (piece === ")") this.#parentheses = Math.max(0, this.#parentheses - 1);
      else if (startsCommand && OPENERS.test(piece)) this.#blocks++;
      else if (startsCommand && CLOSERS.test(piece)) this.#blocks--;
      startsCommand = /^[;&|()]+$/.test(piece) || (startsCommand && LEADERS.test(piece));
    }
  }

  /** Moves past the end of any open quote, and says whether the line has that. */
  #skipQuoted(line: string): boolean {
    for (let index = PIECES.lastIndex; this.#quote && index < line.length; index++) {
      if (line[index] === "\\" && this.#quote !== "'") index++;
      else if (line[index] === this.#quote) [this.#quote, PIECES.lastIndex] = ["", index + 1];
    }
    return !this.#quote;
  }
}
