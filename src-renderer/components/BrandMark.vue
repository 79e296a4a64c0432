<template>
  <div class="row brand"><img src="../../resources/icons/seatwise.svg" alt="" width="26" height="26" />Seatwise</div>
</template>

<style scoped>
.brand {
  font-size: var(--text-l);
  font-weight: 650;
}
</style>
