import { numbersOf } from '../../market/describe/attribute-options';
import { choice, type Field } from '../../settings/fields';
import { msg, type Text } from '../../text/message';
import type { Settings } from '../analysis';

export const COST_SETTINGS: Settings = {
  key: 'costs',
  title: msg('closures.yearlyCosts'),
  fields({ costs: { transport } = {} }, profile) {
    const options = numbersOf(profile, 'school');
    const journeys = numbersOf(profile, 'pair');
    const part = <Key extends keyof NonNullable<typeof transport>>(key: Key) => ({
      key,
      value: transport?.[key],
      set: (value: unknown): object => ({ transport: { ...transport, [key]: value } }),
    });
    const money = (key: 'beyond' | 'rate' | 'perPupil', label: Text): Field => ({
      type: 'number',
      label,
      none: '0',
      least: 0,
      ...part(key),
      key: `transport.${key}`,
    });
    return [
      {
        type: 'note',
        text: msg('closures.everyScenarioThen'),
      },
      {
        type: 'row',
        fields: [
          { type: 'amount', key: 'perSchool', label: msg('closures.fixedCostSchool'), options },
          { type: 'amount', key: 'perPupil', label: msg('closures.costPupil'), options },
          { type: 'text', key: 'currency', label: msg('closures.currency'), none: msg('closures.optional') },
        ],
      },
      journeys.length > 0 && {
        type: 'group',
        label: msg('closures.transport'),
        hint: msg('closures.journeysCanMeasured'),
        fields: [
          {
            type: 'row',
            fields: [
              { ...choice('by', msg('closures.measureJourneys'), journeys), ...part('by'), usual: 'distance' },
              money('beyond', msg('closures.paidBeyond')),
              money('perPupil', msg('closures.costEachPupil')),
              money('rate', msg('closures.costEachKm')),
            ],
          },
        ],
      },
    ];
  },
};
