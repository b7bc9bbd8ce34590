/**
 * zsh knows whether `CUTBUFFER` holds whole lines, but neither shows that nor keeps it through an
 * assignment. So one function finds out by putting, and the other sets it by yanking.
 */
export const CUT_BUFFER_CODE = String.raw`
__keyline_cut_is_lines() {
  local text=$BUFFER cursor=$CURSOR mark=$MARK
  BUFFER=
  builtin zle .vi-put-after -n 1
  local put=$BUFFER
  BUFFER=$text CURSOR=$cursor MARK=$mark
  [[ -n $put && $put != "$CUTBUFFER" ]]
}
# This uses the line, so it comes before that is set.
__keyline_cut_lines() {
  BUFFER=$1 CURSOR=0
  builtin zle .vi-yank-whole-line -n $2
}
`;
