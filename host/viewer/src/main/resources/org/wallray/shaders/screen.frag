#version 330 core
// Colours the field, and lays the two premultiplied overlays on it.
in vec2 place;
out vec4 colour;

uniform sampler2D field, colours, walls, marks;
uniform vec4 window;  // its lower left corner and size, in shares of the field's texture
uniform vec2 limits;  // decibels at the two ends of the scale
uniform int view;     // 0 level, 1 phase, 2 wave, 3 coverage, 4 SINR, 5 best server
uniform float turn;   // the wave's phase now
uniform vec3 wall, dark;

const float PI = 3.14159265;

vec3 shade(vec2 at) {
  if (any(lessThan(at, vec2(0.0))) || any(greaterThan(at, vec2(1.0)))) return vec3(0.16);
  vec2 value = texture(field, at).rg;
  if (isnan(value.x)) return wall;
  float largest = max(abs(value.x), abs(value.y));
  if (view >= 3 ? isinf(value.x) : largest == 0.0) return dark;
  // Scaled first, since the square of a faint field underflows.
  float level = view >= 3 ? value.x : 6.0206 * log2(largest * length(value / largest));
  float share = clamp((level - limits.x) / (limits.y - limits.x), 0.0, 1.0);
  if (view == 1 || view == 2) {
    float phase = atan(value.y / largest, value.x / largest);
    share = 0.5 + 0.5 * (view == 1 ? phase / PI : share * cos(phase - turn));
  }
  return texture(colours, vec2((share * 255.0 + 0.5) / 256.0, 0.5)).rgb;
}

vec3 over(vec3 below, sampler2D layer) {
  vec4 top = texture(layer, vec2(place.x, 1.0 - place.y));
  return top.rgb + (1.0 - top.a) * below;
}

void main() {
  colour = vec4(over(over(shade(window.xy + place * window.zw), walls), marks), 1.0);
}
