<template>
  <div class="fields"><slot /></div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
  align-items: start;
  gap: var(--space-3);
}
.fields > :deep(.wide) {
  grid-column: span 2;
}
.fields > :deep(.el-button) {
  place-self: end start;
  height: var(--space-6);
}
</style>
