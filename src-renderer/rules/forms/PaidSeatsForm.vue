<script setup lang="ts">
import type { PaidSeatsRule } from '@shared/admission/rules-spec';
import { numericOptions } from '../../forms/attributes';
import AmountInput from '../../forms/AmountInput.vue';
import NumberList from '../../forms/NumberList.vue';
import SizeInput from '../../forms/SizeInput.vue';

const rule = defineModel<PaidSeatsRule>({ required: true });
</script>

<template>
  <SizeInput :model-value="rule" />
  <NumberList
    label="Extra fees, lowest first"
    item="Fee"
    :numbers="rule.fees ?? []"
    :least="0"
    @change="rule.fees = $event.length > 0 ? $event : undefined"
  />
  <p class="hint">With none, the fees are the amounts that families offered in the choices table.</p>
  <div class="row">
    <span class="grow">Points below the cutoff for each step up in the fee</span>
    <el-input-number
      :model-value="rule.feeStep"
      aria-label="Points for each step"
      placeholder="Bids"
      :min="1"
      @update:model-value="rule.feeStep = $event ?? undefined"
    />
  </div>
  <div class="row">
    <span class="grow">How many of a list's choices have the option to pay</span>
    <el-input-number
      :model-value="rule.optionChoices"
      aria-label="Choices with the option"
      placeholder="All"
      :min="1"
      :precision="0"
      @update:model-value="rule.optionChoices = $event ?? undefined"
    />
  </div>
  <AmountInput v-model="rule.favourFee" label="Let only this many favour a higher fee (BRADSO)" />
  <AmountInput
    v-model="rule.payAfter"
    label="Try the higher fee only after this choice (stable mechanism)"
    :columns="numericOptions('pair', 'student')"
  />
</template>
