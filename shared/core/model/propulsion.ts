import type { ScenarioVessel } from './formats/scenario.js';

type Engine = Pick<ScenarioVessel, 'heavyFuelTonsPerDay' | 'fuelCoefficient'>;

/** The cubic law of Meng et al. (2023), Eq. 1. */
export function heavyFuelTonsPerNmi({ heavyFuelTonsPerDay, fuelCoefficient }: Engine, knots: number): number {
  return (heavyFuelTonsPerDay + fuelCoefficient * knots ** 3) / (24 * knots);
}

/** The speeds that a sea leg may be sailed at, rising. */
export function allowedSpeeds(
  minSpeed: number,
  { economicSpeed, maxSpeed, speedStep }: Pick<ScenarioVessel, 'economicSpeed' | 'maxSpeed' | 'speedStep'>,
): number[] {
  const speeds = new Set([minSpeed, economicSpeed, maxSpeed]);
  if (speedStep) {
    const stepsUp = Math.floor((maxSpeed - economicSpeed) / speedStep + 1e-6);
    const stepsDown = Math.floor((economicSpeed - minSpeed) / speedStep + 1e-6);
    for (let k = -stepsDown; k <= stepsUp; k++) speeds.add(Number((economicSpeed + k * speedStep).toFixed(6)));
  }
  return [...speeds].sort((a, b) => a - b);
}
