// The solver's own sentences on what it did, folded under a title.

interface Props {
  title: string;
  reasons: readonly string[];
  isOpen?: boolean;
  testId?: string;
}

export function ReasonList({ title, reasons, isOpen = false, testId }: Props) {
  if (reasons.length === 0) return null;
  return (
    <details open={isOpen} data-testid={testId}>
      <summary>{title}</summary>
      <ol class="reasons">
        {reasons.map((reason, index) => (
          <li key={index}>{reason}</li>
        ))}
      </ol>
    </details>
  );
}
