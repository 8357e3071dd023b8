<script lang="ts">
  import Card from '../ui/Card.svelte';
  import HistoryList from './HistoryList.svelte';
</script>

<svelte:head><title>History · Deckhand</title></svelte:head>

<div class="page stack">
  <h1>History</h1>
  <Card><HistoryList /></Card>
</div>
