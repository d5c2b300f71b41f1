import type { Disk } from '../../lib';
import type { Finding } from '../findings/finding';
import { wordFor } from '../inventory/describe';
import type { Host } from '../inventory/host';
import { formatCount, formatPercent } from '../inventory/wording';
import type { Usage } from '../inventory/totals';
import type { Context } from './context';
import { markup, type Content, type Markup } from './markup';

export type Tone = Finding['severity'] | 'good' | 'plain';

const MARK_TONES: Record<string, Tone> = {
  failing: 'critical',
  'health warning': 'warning',
  problem: 'unknown',
  gone: 'critical',
};

export function badge(text: string, tone: Tone = wordFor(MARK_TONES, text, 'plain')): Markup {
  return markup`<span class="badge ${tone}">${text}</span> `;
}

/** A browser would break a line between an option's two hyphens and its name. */
export function withOptions(sentence: string): Content {
  const parts = sentence.split(/(?<!\S)(--[a-z-]{1,20})/);
  return parts.map((part, i) => (i % 2 ? markup`<code class="nowrap">${part}</code>` : part));
}

export function percentWidth(fraction: number): string {
  return `${(fraction * 100).toFixed(1)}%`;
}

/** The figure beside the bar carries the meaning, for screen readers and on paper. */
export function meter({ fraction }: Usage, tone: Tone | null): Markup {
  const bar = markup`<span class="bar ${tone}"><span style="width:${percentWidth(fraction)}"></span></span>`;
  return markup`<span class="meter">${bar}${formatPercent(fraction)}</span>`;
}

/** Leads to the host's card, or to one disk in it. */
export function hostLink(host: Host, context: Context, disk?: Disk): Markup {
  return markup`<a href="#${context.anchorOf(host, disk)}">${host.name}</a>`;
}

/**
 * A titled list that the page's script searches. With the script, only the first `limit` matches are laid out until
 * somebody asks for all, which keeps a large page quick. Without it, and on paper, everything is there.
 */
export function listSection(id: string, title: string, count: number, limit: number, body: Content): Markup {
  return markup`<section id="${id}" data-limit="${limit}" aria-labelledby="${id}-title">
<h2 id="${id}-title">${title} <span class="count">${formatCount(count)}</span></h2>
${body}
<p class="no-match" hidden>Nothing here matches the search.</p>
<button type="button" class="show-all" hidden></button>
</section>
`;
}

export function itemClass(index: number, limit: number): string {
  return index < limit ? 'item' : 'item beyond';
}
