const PATHS = {
  play: "M5 3l8 5-8 5z",
  pause: "M5 3v10M11 3v10",
  step: "M3.5 3.5l6 4.5-6 4.5zM12.5 3v10",
  back: "M12.5 3.5l-6 4.5 6 4.5zM3.5 3v10",
  restart: "M3 8a5 5 0 1 0 1.6-3.7M3 2v3.2h3.2",
  enlarge: "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4",
  save: "M8 2v8M4.5 7L8 10.5 11.5 7M2.5 13.5h11",
  close: "M3.5 3.5l9 9M12.5 3.5l-9 9",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  before: "M10 3L5 8l5 5",
  next: "M6 3l5 5-5 5",
  down: "M3.5 6l4.5 4.5L12.5 6",
  write: "M2.5 13.5l.8-3.3 7.7-7.7 2.5 2.5-7.7 7.7zM9.5 4l2.5 2.5",
  settings: "M2 4h12M2 8h12M2 12h12M5.5 2.3v3.4M10.5 6.3v3.4M6.5 10.3v3.4",
  share: "M8 10V2M5 4.8L8 2l3 2.8M3 8v5.5h10V8",
  help: "M5.3 5.6a2.7 2.7 0 1 1 4 2.3C8.4 8.4 8 9 8 10M8 13v.2",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class={`icon ${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface Props {
  icon: IconName;
  label: string;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, disabled = false, onClick }: Props) {
  return (
    <button
      type="button"
      class="quiet"
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
