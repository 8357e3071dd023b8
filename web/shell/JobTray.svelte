<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import type { QueuedChange } from '@deckhand/contract';
  import { live } from '../api/live.svelte.ts';
  import QueuedNote from '../config/QueuedNote.svelte';
  import Badge from '../ui/Badge.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Empty from '../ui/Empty.svelte';
  import { ago } from '../ui/time.ts';
  import RunningJob from './RunningJob.svelte';

  let { queue, onclose }: { queue: QueuedChange[]; onclose: () => void } = $props();

  const ENDINGS = {
    done: { tone: 'good', text: 'Done' },
    failed: { tone: 'danger', text: 'Failed' },
    cancelled: { tone: 'muted', text: 'Cancelled' },
  } as const;
</script>

<Dialog title="Jobs" {onclose}>
  {#each queue as queued (queued.id)}<QueuedNote {queued} />{/each}
  <ul class="rows">
    {#each live.jobs as job (job.id)}
      <li>
        {#if job.state === 'running'}
          <RunningJob {job} />
        {:else}
          <div class="grow break">
            <p><strong>{job.title}</strong> <span class="muted">{job.subject}</span></p>
            <p class="muted small">
              {job.state === 'failed'
                ? `${job.failure?.message} ${job.failure?.fix}`
                : ago(job.started)}
            </p>
          </div>
          <Badge tone={ENDINGS[job.state].tone}>{ENDINGS[job.state].text}</Badge>
        {/if}
      </li>
    {/each}
  </ul>
  {#if live.jobs.length + queue.length === 0}
    <Empty
      icon={Activity}
      title="Nothing is running"
      text="Work that takes a while shows here, on every device, and can be cancelled."
    />
  {/if}
</Dialog>
