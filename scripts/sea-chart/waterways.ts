// What land outlines do not show: where ships pass through the land, and where they cannot pass over the sea.
// These are sketches, good to a few miles, and not for navigation.
import { KNOWN_NARROWS, type PointList } from '../../shared/geo/known-narrows.js';

/**
 * Canals, and rivers up to their last container port. Each starts in open water, and a canal ends there too.
 * The Kiel and Corinth canals are left out: larger container ships are too big for them, so only a way that names one takes it.
 */
export const CHANNELS: Record<string, PointList> = {
  'Suez Canal': KNOWN_NARROWS.suez.line,
  'Panama Canal': KNOWN_NARROWS.panama.line,
  Kaliningrad: `54.70,19.75 54.63,19.90 54.67,20.12 54.70,20.45`,
  Elbe: `53.99,8.40 53.85,8.78 53.85,9.00 53.87,9.24 53.80,9.38 53.62,9.53 53.56,9.70 53.54,9.95`,
  Scheldt: `51.45,3.25 51.42,3.60 51.36,3.82 51.43,4.00 51.37,4.08 51.38,4.21 51.30,4.29 51.24,4.38`,
  'Nieuwe Waterweg': `52.02,3.90 51.97,4.13 51.90,4.28 51.90,4.45`,
  Guadalquivir: `36.74,-6.55 36.80,-6.35 36.90,-6.28 36.97,-6.15 37.15,-6.10 37.35,-6.00`,
  'St Lawrence': `48.00,-69.60 47.45,-70.15 47.05,-70.72 46.85,-71.00 46.83,-71.19 46.72,-71.35 46.66,-71.85 46.35,-72.50
    46.20,-72.85 46.05,-73.13 45.80,-73.35 45.55,-73.52`,
  Delaware: `38.85,-75.03 39.25,-75.33 39.45,-75.55 39.63,-75.57 39.80,-75.42 39.89,-75.14`,
  'Cape Fear': `33.75,-78.07 33.92,-78.00 34.03,-77.94 34.20,-77.955`,
  Savannah: `31.96,-80.68 32.04,-80.90 32.10,-81.02 32.08,-81.09 32.13,-81.14`,
  Mississippi: `28.83,-89.47 29.15,-89.25 29.35,-89.48 29.60,-89.88 29.87,-90.00 29.95,-90.04 29.91,-90.11`,
  Houston: `29.27,-94.58 29.36,-94.79 29.50,-94.87 29.68,-94.98 29.76,-95.09 29.73,-95.26`,
  Columbia: `46.20,-124.22 46.25,-124.00 46.20,-123.83 46.26,-123.50 46.15,-123.32 46.18,-123.12 46.08,-122.90
    45.85,-122.79 45.64,-122.75`,
  Amazon: `1.10,-49.60 0.55,-50.35 0.00,-51.00 -0.55,-51.45 -1.20,-51.75 -1.55,-52.60 -1.85,-53.75 -2.40,-54.25
    -2.38,-54.72 -1.93,-55.52 -2.60,-56.73 -2.42,-57.50 -3.17,-58.45 -3.35,-58.75 -3.06,-59.70 -3.15,-59.95`,
  Paraná: `-34.55,-58.15 -34.25,-58.52 -34.22,-58.88 -34.08,-59.03 -33.68,-59.63 -33.33,-60.20 -32.95,-60.62`,
  Guayas: `-3.05,-80.35 -2.73,-80.24 -2.58,-80.10 -2.40,-80.02 -2.28,-79.91`,
  Congo: `-6.03,12.10 -6.05,12.50 -5.99,12.75 -5.87,13.05 -5.87,13.30 -5.82,13.45`,
  Hooghly: `21.30,88.10 21.70,88.02 22.02,88.13 22.19,88.17 22.26,88.07 22.45,88.13 22.55,88.30`,
  Yangon: `16.25,96.38 16.48,96.32 16.66,96.25 16.76,96.19`,
  'Chao Phraya': `13.38,100.60 13.55,100.58 13.70,100.57`,
  Saigon: `10.26,107.02 10.45,107.00 10.52,106.87 10.67,106.79 10.76,106.79`,
  Yangtze: `31.05,122.35 31.23,121.88 31.40,121.57 31.53,121.38 31.68,121.20 31.77,121.03 31.81,120.87 32.00,120.80
    32.04,120.62 31.99,120.42 31.93,120.22 32.00,120.02 32.28,119.85 32.22,119.65 32.24,119.20 32.17,118.95 32.17,118.80`,
  'Pearl River': `22.15,113.80 22.42,113.76 22.68,113.69 22.79,113.61 22.95,113.54 23.08,113.48`,
};

/** Water that the outlines leave open and that no container ship can cross. */
export const SHOALS: Record<string, PointList> = {
  "Adam's Bridge": `9.42,78.85 9.30,79.40 9.05,80.10 8.90,80.05 9.05,79.40 9.30,78.80`,
  'Johor Causeway': `1.52,103.76 1.52,103.78 1.38,103.78 1.38,103.76`,
  'Jiangsu banks': `34.20,120.15 33.40,121.35 32.60,121.90 31.95,122.15 31.55,122.05 31.57,121.70 31.80,121.30
    32.10,121.20 33.20,120.40`,
  'Hengsha and the Chongming flats': `31.62,122.10 31.27,122.22 31.29,121.85 31.42,121.80 31.55,121.80`,
  'Haitan Strait': `25.56,119.52 25.56,119.76 25.50,119.76 25.50,119.52`,
  'Wadden Sea': `52.90,4.80 53.08,4.76 53.27,4.98 53.41,5.33 53.50,6.20 53.55,6.50 53.35,6.60 53.15,5.60`,
  'East Frisian flats': `53.60,6.72 53.72,7.20 53.79,7.90 53.62,7.95 53.55,7.25`,
  'Great Bahama Bank': `25.70,-79.20 25.75,-78.10 24.30,-77.90 23.50,-77.40 23.40,-76.30 22.30,-75.90 22.45,-77.30
    22.90,-78.40 23.70,-79.00 24.60,-79.15`,
};

/** The edges of the polar seas, which are closed. The northern one runs east and the southern one west. */
export const ICE: Record<string, PointList> = {
  Arctic: `66,-172 65.6,-166 65,-140 62,-110 58,-98 49,-82 55,-70 60,-64.5 63,-62 70,-58 72,-50 69,-35 70,-20 76,0 76,30
    72,52 69,60 65,65 64,100 65,140 67,175`,
  Antarctic: Array.from({ length: 36 }, (_, i) => `-60,${175 - 10 * i}`).join(' '),
};

/** Coasts of fjords and islets with little container traffic. Drawn in full, they would take up half the chart. */
export const BACKWATERS = [
  { south: 61, north: 90, west: -180, east: 180 },
  { south: -90, north: -47, west: -180, east: 180 },
  { south: 50, north: 61, west: -180, east: -125 }, // Alaska and northern British Columbia
  { south: 50, north: 61, west: 135, east: 180 }, // Okhotsk and Kamchatka
  { south: 48, north: 61, west: -65, east: -40 }, // Labrador and northern Newfoundland
  { south: -47, north: -42, west: -77, east: -72 }, // Chiloé and the Chonos
  { south: -25, north: 15, west: -180, east: -125 }, // Polynesia
  { south: -20, north: 15, west: 148, east: 176 }, // Melanesia and Micronesia
  { south: -18, north: 3, west: 122, east: 141 }, // Eastern Indonesia and northern Australia
];
