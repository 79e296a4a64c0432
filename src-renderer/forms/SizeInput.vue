<script setup lang="ts">
import type { CapRule } from '@shared/admission/rules-spec';
import { tr } from '../host/words';
import AmountInput from './AmountInput.vue';

/** A share of each school's seats, or a number of them. */
const size = defineModel<Pick<CapRule, 'share' | 'seats'>>({ required: true });

/** What each kind last held, for a switch back to it. */
let last: typeof size.value = { share: 0.1, seats: 1 };

function setKind(kind: unknown): void {
  last = { share: size.value.share ?? last.share, seats: size.value.seats ?? last.seats };
  Object.assign(size.value, last, kind === 'share' ? { seats: undefined } : { share: undefined });
}
</script>

<template>
  <div class="stack tight">
    <el-radio-group
      :model-value="size.share === undefined ? 'seats' : 'share'"
      :aria-label="tr('window.forms.size')"
      @change="setKind"
    >
      <el-radio-button value="share">{{ tr('window.forms.shareSeats') }}</el-radio-button>
      <el-radio-button value="seats">{{ tr('window.forms.numberSeats') }}</el-radio-button>
    </el-radio-group>
    <div v-if="size.share !== undefined" class="row">
      <el-input-number
        :model-value="Number((100 * size.share).toPrecision(10))"
        :aria-label="tr('window.forms.percentSeats')"
        :min="0"
        :max="100"
        :step="5"
        @update:model-value="size.share = Number((($event ?? 0) / 100).toPrecision(10))"
      />
      <span class="muted">{{ tr('window.forms.eachSchoolsSeats') }}</span>
    </div>
    <AmountInput v-else v-model="size.seats" :label="tr('window.forms.seats')" />
  </div>
</template>
