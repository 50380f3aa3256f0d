// The map's colours. A single drone's tours have the same ones as in exported pictures.

const TOURS = ['#1462b8', '#8e3bb0', '#00897b', '#b85c00', '#c2307a', '#3d4a5c', '#6b7a00', '#0097c4'];

export const tourColour = (index) => TOURS[index % TOURS.length];

export const INK = '#1f2a24';

export const COLOURS = {
  field: { fill: '#cfe3b899', line: '#55753f' },
  line: { fill: '#cfe3b899', line: '#55753f' },
  road: { fill: '#0000', line: '#7a5c3a' },
  keepIn: { fill: '#0000', line: '#1f6f8b', dashes: [9, 5] },
  done: { fill: '#6d7a7266', line: '#8b968f' },
  hole: { fill: '#8794a033', line: '#74828e' },
  flyOver: { fill: '#f4f6f1', line: '#74828e', dashes: [4, 4] },
  noFly: { fill: '#c62f2f30', line: '#c62f2f' },
  zone: { fill: '#f2cf6399', line: '#c79a12' },
  uncovered: { fill: '#f08a24dd', line: '#f08a24' },
  cell: { fill: '#d8e7c6', line: '#b3c7a0' },
  penalty: { fill: '#f9e9b8', line: '#e3cd8c' },
  required: { fill: '#f2cf63', line: '#d8b23f' },
};
