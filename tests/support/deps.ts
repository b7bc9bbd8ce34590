// These stay out of deno.json, so that no import map has to repeat them.
export { default as fc } from "npm:fast-check@4.3.0";
export { default as xterm } from "npm:@xterm/headless@6.0.0";
export { default as unicode11 } from "npm:@xterm/addon-unicode11@0.9.0";
export { eastAsianWidth } from "npm:get-east-asian-width@1.7.0";
