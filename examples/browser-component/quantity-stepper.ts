export interface StepperProps {
  value: number;
  min: number;
  max: number;
  step: number;
  disabled: boolean;
  format: Intl.NumberFormat;
}

const TEMPLATE = `
  <style>
    :host { display: inline-flex; gap: 0.5em; align-items: center; }
  </style>
  <button aria-label="Less">−</button>
  <output></output>
  <button aria-label="More">+</button>`;

/** A number between two buttons. It stays within its limits, and sends `change` when a button moves it. */
export class QuantityStepper extends HTMLElement {
  value: number;
  private readonly root = this.attachShadow({ mode: 'open' });

  constructor(private readonly props: StepperProps) {
    super();
    this.value = this.clamped(Number.isNaN(props.value) ? props.min : props.value);
    this.root.innerHTML = TEMPLATE;
    const [less, more] = this.root.querySelectorAll('button');
    less.addEventListener('click', () => this.move(-props.step));
    more.addEventListener('click', () => this.move(props.step));
    this.render();
  }

  private move(by: number): void {
    this.value = this.clamped(this.value + by);
    this.render();
    this.dispatchEvent(new Event('change', { bubbles: true }));
  }

  private clamped(value: number): number {
    return Math.min(Math.max(value, this.props.min), this.props.max);
  }

  private render(): void {
    const { min, max, disabled, format } = this.props;
    const [less, more] = this.root.querySelectorAll('button');
    less.disabled = disabled || this.value <= min;
    more.disabled = disabled || this.value >= max;
    this.root.querySelector('output')!.value = format.format(this.value);
  }
}

customElements.define('quantity-stepper', QuantityStepper);
